/** Records in plain words, the same in a terminal, on a page and in a webhook's message. */
package dev.breakline.alerts.internal.words;

/** The fifth stage: records in plain words, the same in a terminal, on a page and in a message. */
package dev.breakline.alerts.internal.words;

/** What a message says, whichever service carries it. */
package dev.breakline.alerts.internal.words.message;

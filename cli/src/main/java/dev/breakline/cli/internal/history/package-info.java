/** Past ticks from files or topics, put in time order on disk for {@code replay} and {@code feed}. */
package dev.breakline.cli.internal.history;

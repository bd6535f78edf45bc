/** Where bars begin and end: at even steps, or by a market's own clock. */
package dev.breakline.core.internal.grid;

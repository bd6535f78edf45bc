/** Mutes, which hold back messages about some symbols for a time. */
package dev.breakline.topics.internal.mutes;

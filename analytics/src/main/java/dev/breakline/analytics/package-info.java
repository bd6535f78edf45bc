/** What all the methods share. Each method has a package of its own; none does any I/O. */
package dev.breakline.analytics;

/** The pursuit of rectangular atoms on a stream, for the break detector. Not promised to users. */
package dev.breakline.analytics.steps.internal;

/** The rolling forecast of volume. Not promised to users. */
package dev.breakline.analytics.glm.internal;

/** Sparse generalised linear models; start at {@link dev.breakline.analytics.glm.GlmFitter}. */
package dev.breakline.analytics.glm;

/** SpARS's linear block, networks and mixing. Not promised to users. */
package dev.breakline.analytics.spars.internal;

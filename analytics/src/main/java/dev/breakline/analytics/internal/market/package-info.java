/** Parts the common move of a market's members from each one's own. */
package dev.breakline.analytics.internal.market;

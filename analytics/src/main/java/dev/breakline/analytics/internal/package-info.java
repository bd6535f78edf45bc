/** What the methods share. Nothing here or below is promised to users. */
package dev.breakline.analytics.internal;

/** Silence is news: notices that a feed is down or that the job gives no bars, and that this is over. */
package dev.breakline.alerts.internal.silence;

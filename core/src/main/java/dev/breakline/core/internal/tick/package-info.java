/** What enters the job: a tick, the reason why there is none, or the status of a feed. */
package dev.breakline.core.internal.tick;

/** The third stage: events wait through a mute, quiet hours or the end of an absence, and go as one summary. */
package dev.breakline.alerts.internal.hold;

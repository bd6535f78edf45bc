/** The fourth stage: events become messages. Those that come together share one, and later news rewrites it. */
package dev.breakline.alerts.internal.gather;

/** Delivers breaks and flashes to a webhook, at least once. */
package dev.breakline.alerts.internal;

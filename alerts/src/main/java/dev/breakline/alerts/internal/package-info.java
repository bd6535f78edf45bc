/** Delivers committed breaks to a webhook, at least once. */
package dev.breakline.alerts.internal;

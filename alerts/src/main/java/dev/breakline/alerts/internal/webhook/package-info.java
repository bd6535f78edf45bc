/** Posting a message, in the form and at the pace that each service asks for. */
package dev.breakline.alerts.internal.webhook;

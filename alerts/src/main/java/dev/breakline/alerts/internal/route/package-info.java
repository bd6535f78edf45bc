/** A route joins the stages for one receiver, live or in a preview. Each fails alone. */
package dev.breakline.alerts.internal.route;

/** The last stage: posting a message, in the form and at the pace that each service asks for, until it is taken. */
package dev.breakline.alerts.internal.deliver;

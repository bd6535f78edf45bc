/** What passes from one stage to the next: events, the alerts made of them, and how their delivery went. */
package dev.breakline.alerts.internal.event;

/** Feed, job, page and alerts in one process. */
package dev.breakline.cli.internal.watch;

/** What the user says outright about a file. */
package dev.breakline.ingest.internal.option;

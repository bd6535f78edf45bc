/** Results as flat tables, for pandas and spreadsheets. */
package dev.breakline.cli.internal.export;

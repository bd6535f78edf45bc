/** A simulated market with planted breaks, and the command that runs it through the whole product. */
package dev.breakline.cli.internal.demo;

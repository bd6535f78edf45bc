/** Taking up a saved configuration while a command runs. */
package dev.breakline.cli.internal.reload;

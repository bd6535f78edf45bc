/** What every module needs: the two kinds of failure, safe text, event time, limits and the spelling of options. */
package dev.breakline.core.internal.common;

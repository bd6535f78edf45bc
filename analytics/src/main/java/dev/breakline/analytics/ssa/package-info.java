/**
 * The trend of a series by singular spectrum analysis, with the components chosen by a linear programme as in
 * Donthireddy's "Trend extraction with SSA and Sparse Binary Programming". Start at {@link
 * dev.breakline.analytics.ssa.SsaFitter}.
 */
package dev.breakline.analytics.ssa;

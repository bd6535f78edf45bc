/** SSA's decomposition, linear programme and recurrence. Not promised to users. */
package dev.breakline.analytics.ssa.internal;

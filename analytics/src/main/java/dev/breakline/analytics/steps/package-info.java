/**
 * Step functions by matching pursuit with rectangular atoms (Rivero and Vellucci, "A Solution for the Greedy
 * Approximation of a Step Function with a Waveform Dictionary").
 */
package dev.breakline.analytics.steps;

/** Internal. Histograms, likelihoods, the optimiser, posteriors, diversity and diagnostics. */
package org.clonedelta.inference;

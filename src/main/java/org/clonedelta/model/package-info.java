/** Internal. The clone-size law, noise models, fold-change priors and quadrature. */
package org.clonedelta.model;

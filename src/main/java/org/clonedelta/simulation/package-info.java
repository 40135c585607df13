/** Seeded samplers of the models, and cohorts with known answers. Internal. */
package org.clonedelta.simulation;

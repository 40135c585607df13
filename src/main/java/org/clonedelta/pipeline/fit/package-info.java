/**
 * Internal. Fits every donor's models together on Spark, one job a round, and stages their tables.
 */
package org.clonedelta.pipeline.fit;

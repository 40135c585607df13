/**
 * The only package that other programs may call: {@link org.clonedelta.api.PairAnalysis} for two
 * times of one donor with no Spark, and a cohort from a Spark Dataset. What it offers keeps working
 * in later releases. Every other package is internal and may change.
 */
package org.clonedelta.api;

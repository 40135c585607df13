/**
 * Internal. The Spark stages, and the cohort run that orders them; start at {@link
 * org.clonedelta.pipeline.CohortRun}.
 *
 * <p>A clone's way: {@code SamplePacker} packs its rows into blocks, {@code CloneShuffle} moves
 * them once to the bucket of its key, {@code BucketMerger} makes them one row of a {@code
 * CloneBucket}, whose patterns feed the fits, and {@code CloneJoin} writes it with its posteriors.
 */
package org.clonedelta.pipeline;

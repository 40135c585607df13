/**
 * The results folder: typed Parquet tables, the run record, and safe publishing. Internal.
 *
 * <p>A run opens a {@link org.clonedelta.results.ResultsFolder}, writes rows through its {@link
 * org.clonedelta.results.Staging}, and publishes. Readers open {@link
 * org.clonedelta.results.Results}.
 */
package org.clonedelta.results;

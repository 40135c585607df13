/**
 * The HTML report, made from the result tables alone and without Spark. Internal.
 *
 * <p>Java selects, thins and packs the numbers. The page's wording, layout and plots are in this
 * package's resources.
 */
package org.clonedelta.report;

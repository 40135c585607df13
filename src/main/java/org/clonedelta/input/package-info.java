/**
 * Reads what users bring: the sample sheet, its times, and clone tables in every supported format,
 * as streams and without Spark. Internal.
 */
package org.clonedelta.input;

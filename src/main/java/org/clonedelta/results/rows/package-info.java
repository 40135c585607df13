/** Internal. One record for each result table; its components are the table's columns. */
package org.clonedelta.results.rows;

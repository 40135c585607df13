/** The command line: options and exit codes, one small class for each command. Internal. */
package org.clonedelta.cli;

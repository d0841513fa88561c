/** The one wording of each finding that several commands or the GUI tell. */
package org.tussle.report.words;

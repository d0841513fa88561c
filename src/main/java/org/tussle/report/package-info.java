/** Each command as a job, and the files and page that its report is written to. */
package org.tussle.report;

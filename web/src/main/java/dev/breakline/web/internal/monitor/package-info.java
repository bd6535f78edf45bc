/** The live web page: what the output topics say, held in bounded memory and pushed to browsers. */
package dev.breakline.web.internal.monitor;

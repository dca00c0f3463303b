/* What the help says: a topic for each main job. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define FIT_HELP_MAX_PARAGRAPHS 5

typedef struct
{
  const char *view;  /* whose F1 starts here, as the state of "win.view"; may be NULL */
  const char *title; /* untranslated, as are the paragraphs */
  const char *paragraphs[FIT_HELP_MAX_PARAGRAPHS + 1];
} FitHelpTopic;

/* Up to one without a title. */
const FitHelpTopic *fit_help_topics_get (void);
/* Pango markup in the current language. "{Save As…}" in @paragraph becomes the very words that this
 * control shows, so the help cannot drift from the interface. */
char *fit_help_topics_format (const char *paragraph);

G_END_DECLS

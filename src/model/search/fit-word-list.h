/* The distinct words of many texts. Terminals say much the same, so looking through their words
 * once is far less work than looking through each one's text. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef struct FitWordList FitWordList;

FitWordList *fit_word_list_new (void);
void fit_word_list_free (FitWordList *self);

/* Gives the text's number. Spaces and line breaks part words. */
guint fit_word_list_add_text (FitWordList *self, const char *text);
/* For each text's number, whether it contains @part, which is one word. Good until the next call of
 * either function. */
const guint8 *fit_word_list_find (FitWordList *self, const char *part);

G_END_DECLS

/* Translations. The gettext catalogues are compiled into the programs and read directly, so that
 * the language can change while running and needs no installed locale. Use this in place of
 * <glib/gi18n.h>. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

#define _(text) fit_gettext (text)
#define C_(context, text) fit_pgettext (context, text)
#define N_(text) (text)
#define NC_(context, text) (text)

typedef struct FitLanguage FitLanguage;

/* NULL-terminated, English first. */
const FitLanguage *const *fit_language_list (void);
/* "en, de, fr, ja", for a message. */
char *fit_languages_list_codes (void);
/* Takes "de" as well as "de_CH.UTF-8". NULL if there is no such translation. */
const FitLanguage *fit_language_find (const char *code);
/* The first language that the environment asks for and Fitout has, or else English. */
const FitLanguage *fit_language_of_desktop (void);
/* English until another is set. */
const FitLanguage *fit_language_get_current (void);
void fit_language_set_current (const FitLanguage *language);
/* The language that is shown beside the current one, or NULL. It is never the current one. */
const FitLanguage *fit_language_get_second (void);
void fit_language_set_second (const FitLanguage *language);
/* Reads "ja" or "ja,de". @second is NULL for one language. */
gboolean fit_languages_parse (const char *codes, const FitLanguage **first,
                              const FitLanguage **second);
/* Makes @language the current one in this thread alone, until the matching pop. These nest. */
void fit_language_push (const FitLanguage *language);
void fit_language_pop (void);

/* What @text, an expression that gives a string, comes to in the second language; NULL if there is
 * none. The string is the caller's to free if the expression's is. */
#define FIT_IN_SECOND_LANGUAGE(text)                                                               \
  (fit_language_push_second () ? fit_language_pop_with (text) : NULL)
gboolean fit_language_push_second (void);
char *fit_language_pop_with (const char *result);

const char *fit_language_get_code (const FitLanguage *self);
/* In the language itself: "日本語". */
const char *fit_language_get_name (const FitLanguage *self);
char fit_language_get_decimal_separator (const FitLanguage *self);
/* @context may be NULL. Gives @text itself where there is no translation. */
const char *fit_language_translate (const FitLanguage *self, const char *context, const char *text)
    G_GNUC_FORMAT (3);
const char *fit_language_translate_plural (const FitLanguage *self, const char *one,
                                           const char *many, gulong count) G_GNUC_FORMAT (2)
    G_GNUC_FORMAT (3);

/* Whether any language's translation of @words, which are separated by '|', has @word. */
gboolean fit_languages_have_word (const char *context, const char *words, const char *word);

const char *fit_gettext (const char *text) G_GNUC_FORMAT (1);
const char *fit_pgettext (const char *context, const char *text) G_GNUC_FORMAT (2);
const char *fit_ngettext (const char *one, const char *many, gulong count) G_GNUC_FORMAT (1)
    G_GNUC_FORMAT (2);

G_END_DECLS

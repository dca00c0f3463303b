/* A pattern for numbers, such as "WC-{storey}-{01}": text, placeholders for what is known of a
 * terminal, and at most one counter, whose digits give its width and its start. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_PLACEHOLDER_STOREY,
  FIT_PLACEHOLDER_ROOM,
  FIT_PLACEHOLDER_TYPE,
  FIT_PLACEHOLDER_KIND,
  FIT_PLACEHOLDER_SYSTEM,
  FIT_N_PLACEHOLDERS,
} FitPlaceholder;

#define FIT_PATTERN_COUNTER "{01}"

typedef struct
{
  GArray *pieces; /* private */
  guint width;    /* of the counter; 0 if there is none */
  guint start;
} FitNumberPattern;

/* In the current language. */
const char *fit_placeholder_get_label (FitPlaceholder placeholder);
/* That in braces. A pattern takes it in any language and case. */
char *fit_placeholder_dup_text (FitPlaceholder placeholder);

FitNumberPattern *fit_number_pattern_parse (const char *text, GError **error);
void fit_number_pattern_free (FitNumberPattern *self);
/* Sets what stands @before and @after the counter, given the text of each placeholder. Fails, and
 * names the @terminal, if one that it needs is NULL. */
gboolean fit_number_pattern_expand (const FitNumberPattern *self, char *const *texts,
                                    const char *terminal, GString *before, GString *after,
                                    GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitNumberPattern, fit_number_pattern_free)

G_END_DECLS

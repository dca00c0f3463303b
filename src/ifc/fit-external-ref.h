/* A classification or a document of an object, and the text that stands for it in a field:
 *
 *   Uniformat:D2010110 | Water closets
 *   manuals/wc.pdf | Installation manual
 *
 * The name is optional. A colon in a system, and a bar before the name, follow a backslash. */

#pragma once

#include <glib.h>

G_BEGIN_DECLS

typedef enum
{
  FIT_REF_CLASSIFICATION,
  FIT_REF_DOCUMENT,
  FIT_N_REF_SORTS,
} FitRefSort;

/* Each text is trimmed, and NULL rather than empty. Real files leave out any of them. */
typedef struct
{
  FitRefSort sort;
  char *system;   /* of a classification */
  char *code;     /* of a classification */
  char *location; /* of a document: an address, or a path that may be relative to the model */
  char *name;
  char *text; /* all of the above, without a name that only repeats the code or the file's */
  gboolean is_inherited;
} FitExternalRef;

/* These three give NULL if all is blank. */
FitExternalRef *fit_external_ref_new_classification (const char *system, const char *code,
                                                     const char *name);
FitExternalRef *fit_external_ref_new_document (const char *location, const char *name);
/* Without a colon, a classification has only a code. */
FitExternalRef *fit_external_ref_parse (FitRefSort sort, const char *text);
FitExternalRef *fit_external_ref_copy (const FitExternalRef *self);
void fit_external_ref_free (FitExternalRef *self);

/* Its text without the name, unless that is all it has to go by. */
char *fit_external_ref_dup_identity (const FitExternalRef *self);
/* Its name, or else its code, its system, or the last part of its location. */
char *fit_external_ref_dup_title (const FitExternalRef *self);
/* What its title leaves out, for a line below that. It may be empty. */
char *fit_external_ref_dup_details (const FitExternalRef *self);
/* Whether an occurrence that has @self does not inherit @other: it is the same document, or in the
 * same system. */
gboolean fit_external_ref_hides (const FitExternalRef *self, const FitExternalRef *other);

/* An empty array that owns its FitExternalRef. */
GPtrArray *fit_external_ref_array_new (void);
/* The one with @text, or NULL. */
FitExternalRef *fit_external_ref_array_find (const GPtrArray *refs, const char *text);
gboolean fit_external_ref_array_hides (const GPtrArray *refs, const FitExternalRef *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitExternalRef, fit_external_ref_free)

G_END_DECLS

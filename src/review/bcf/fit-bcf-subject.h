/* A terminal as a BCF topic shows it: a title, and a viewpoint that selects it. A subject holds
 * nothing of the document, and does not change. */

#pragma once

#include "review/bcf/fit-bcf-views.h"

G_BEGIN_DECLS

typedef struct
{
  char *terminal; /* FitTerminal.key */
  char *title;
  char *model;           /* the name of the model's file; may be NULL */
  GStrv selection;       /* GlobalIds: its own and, since a type cannot be seen, its occurrences' */
  FitTraitTable *traits; /* its own and its type's */
} FitBcfSubject;

/* What a new topic says besides. */
typedef struct
{
  const char *purpose; /* with the terminal, it makes the GUID */
  const char *type;
  const char *description;
  const char *author;
  gint64 time;
  FitBcfViews *views; /* may be NULL */
  gboolean has_snapshot;
  const char *former; /* the key that the terminal had when its topic was made; may be NULL */
} FitBcfTopicHead;

FitBcfSubject *fit_bcf_subject_new (FitDocument *document, const FitTerminal *terminal);
/* To fill in. */
FitBcfSubject *fit_bcf_subject_new_empty (void);
FitBcfSubject *fit_bcf_subject_ref (FitBcfSubject *self);
void fit_bcf_subject_unref (FitBcfSubject *self);
/* The markup of the subject's topic in @bcf, which is made if it is not there. The caller stores
 * it, in @topic. */
xmlDoc *fit_bcf_subject_open_topic (const FitBcfSubject *self, FitBcf *bcf,
                                    const FitBcfTopicHead *head, FitBcfTopic **topic);
/* The GUID of the viewpoint that it gets in a topic which was made under a former key. */
char *fit_bcf_subject_derive_later_viewpoint (const FitBcfSubject *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitBcfSubject, fit_bcf_subject_unref)

G_END_DECLS

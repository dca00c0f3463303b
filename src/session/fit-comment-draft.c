#include "session/fit-comment-draft.h"

#include "base/fit-text.h"

struct _FitCommentDraft
{
  GObject parent_instance;
  GString *text;
  FitField *field;
  char *edited;
};

G_DEFINE_FINAL_TYPE (FitCommentDraft, fit_comment_draft, G_TYPE_OBJECT)

static guint changed_signal;
static guint begun_signal;

static void
forget_purpose (FitCommentDraft *self)
{
  g_clear_pointer (&self->field, fit_field_free);
  g_clear_pointer (&self->edited, g_free);
}

static void
fit_comment_draft_finalize (GObject *object)
{
  forget_purpose (FIT_COMMENT_DRAFT (object));
  g_string_free (FIT_COMMENT_DRAFT (object)->text, TRUE);
  G_OBJECT_CLASS (fit_comment_draft_parent_class)->finalize (object);
}

static void
fit_comment_draft_class_init (FitCommentDraftClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_comment_draft_finalize;
  changed_signal = g_signal_new ("changed", FIT_TYPE_COMMENT_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 0);
  begun_signal = g_signal_new ("begun", FIT_TYPE_COMMENT_DRAFT, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                               NULL, G_TYPE_NONE, 0);
}

static void
fit_comment_draft_init (FitCommentDraft *self)
{
  self->text = g_string_new (NULL);
}

FitCommentDraft *
fit_comment_draft_new (void)
{
  return g_object_new (FIT_TYPE_COMMENT_DRAFT, NULL);
}

void
fit_comment_draft_begin (FitCommentDraft *self, const FitField *field)
{
  FitField *copy = field != NULL ? fit_field_copy (field) : NULL;

  forget_purpose (self);
  self->field = copy;
  g_signal_emit (self, begun_signal, 0);
}

void
fit_comment_draft_begin_editing (FitCommentDraft *self, const FitReviewEntry *comment)
{
  forget_purpose (self);
  self->edited = g_strdup (comment->guid);
  fit_comment_draft_set_text (self, comment->text);
  g_signal_emit (self, begun_signal, 0);
}

const FitField *
fit_comment_draft_get_field (FitCommentDraft *self)
{
  return self->field;
}

const char *
fit_comment_draft_get_edited (FitCommentDraft *self)
{
  return self->edited;
}

const char *
fit_comment_draft_get_text (FitCommentDraft *self)
{
  return self->text->str;
}

void
fit_comment_draft_set_text (FitCommentDraft *self, const char *text)
{
  g_string_assign (self->text, text);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
fit_comment_draft_is_blank (FitCommentDraft *self)
{
  g_autofree char *text = fit_text_trim (self->text->str);

  return *text == '\0';
}

void
fit_comment_draft_clear (FitCommentDraft *self)
{
  forget_purpose (self);
  fit_comment_draft_set_text (self, "");
}

gboolean
fit_comment_draft_post (FitCommentDraft *self, FitReview *review, FitDocument *document,
                        const GPtrArray *terminals, const char *author, GError **error)
{
  g_autofree char *text = fit_text_trim (self->text->str);

  /* A comment that was saved meanwhile stands, and the new wording follows it. */
  if (*text != '\0' &&
      (self->edited == NULL || !fit_review_edit_comment (review, self->edited, text, NULL)))
    for (guint i = 0; i < terminals->len; i++)
      if (fit_review_add_comment (review, document, terminals->pdata[i], self->field, author, text,
                                  error) == NULL)
        return FALSE;
  fit_comment_draft_clear (self);
  return TRUE;
}

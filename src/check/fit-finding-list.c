#include "check/fit-finding-list.h"

#include <string.h>

#include "base/fit-text.h"
#include "check/rules/fit-rule.h"

struct _FitFindingItem
{
  GObject parent_instance;
  FitTerminal *terminal;
  const FitNote *note;
};

G_DEFINE_FINAL_TYPE (FitFindingItem, fit_finding_item, G_TYPE_OBJECT)

static void
fit_finding_item_class_init (FitFindingItemClass *klass)
{
}

static void
fit_finding_item_init (FitFindingItem *self)
{
}

FitTerminal *
fit_finding_item_get_terminal (FitFindingItem *self)
{
  return self->terminal;
}

const FitNote *
fit_finding_item_get_note (FitFindingItem *self)
{
  return self->note;
}

/* Notes of one terminal that stand next to each other, in its standing and in the list. */
typedef struct
{
  FitTerminal *terminal;
  const FitNote *notes;
  guint n_notes;
  guint position;
} Run;

struct _FitFindingList
{
  GObject parent_instance;
  FitChecker *checker;
  gboolean is_shown;
  guint severities;
  const char *rule; /* interned */
  char *query;

  GArray *runs;
  guint n_items;
  guint n_fixable;
  GPtrArray *rules;
};

static guint refreshed_signal;

static GType
get_item_type (GListModel *model)
{
  return FIT_TYPE_FINDING_ITEM;
}

static guint
get_n_items (GListModel *model)
{
  return FIT_FINDING_LIST (model)->n_items;
}

static gpointer
get_item (GListModel *model, guint position)
{
  FitFindingList *self = FIT_FINDING_LIST (model);
  const Run *run = (const Run *) self->runs->data;
  FitFindingItem *item;

  if (position >= self->n_items)
    return NULL;
  for (guint n_left = self->runs->len; n_left > 1; n_left -= n_left / 2)
    if (run[n_left / 2].position <= position)
      run += n_left / 2;
  item = g_object_new (FIT_TYPE_FINDING_ITEM, NULL);
  item->terminal = run->terminal;
  item->note = &run->notes[position - run->position];
  return item;
}

static void
list_model_init (GListModelInterface *iface)
{
  iface->get_item_type = get_item_type;
  iface->get_n_items = get_n_items;
  iface->get_item = get_item;
}

G_DEFINE_FINAL_TYPE_WITH_CODE (FitFindingList, fit_finding_list, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init))

/* The words of a query, as bits. Texts recur, so each is folded once. */
typedef struct
{
  GStrv words;
  GHashTable *by_text; /* by address, to the words that it has */
  GHashTable *by_rule; /* to whether the filter lets it through */
  guint all;
} Matcher;

#define MAX_WORDS 30

static guint
find_words (Matcher *matcher, const char *text)
{
  gpointer known;
  g_autofree char *folded = NULL;
  guint found = 0;

  if (text == NULL || matcher->all == 0)
    return 0;
  if (g_hash_table_lookup_extended (matcher->by_text, text, NULL, &known))
    return GPOINTER_TO_UINT (known);
  folded = fit_text_fold (text);
  for (guint i = 0; matcher->words[i] != NULL; i++)
    found |= (strstr (folded, matcher->words[i]) != NULL) << i;
  g_hash_table_insert (matcher->by_text, (gpointer) text, GUINT_TO_POINTER (found));
  return found;
}

static guint
find_words_in_terminal (Matcher *matcher, const FitTerminal *terminal)
{
  return find_words (matcher, terminal->name) |
         find_words (matcher, terminal->type != NULL ? terminal->type->name : NULL) |
         find_words (matcher, terminal->storey != NULL ? terminal->storey->title : NULL) |
         find_words (matcher, fit_terminal_get_room_title (terminal));
}

static gboolean
have_same_label (gconstpointer a, gconstpointer b)
{
  return g_str_equal (fit_rule_get_label (a), fit_rule_get_label (b));
}

static gboolean
passes_rule (FitFindingList *self, Matcher *matcher, const char *rule)
{
  gpointer passes;

  if (g_hash_table_lookup_extended (matcher->by_rule, rule, NULL, &passes))
    return passes != NULL;
  if (!g_ptr_array_find_with_equal_func (self->rules, rule, have_same_label, NULL))
    g_ptr_array_add (self->rules, (gpointer) g_intern_string (rule));
  passes = GINT_TO_POINTER (self->rule == NULL || have_same_label (self->rule, rule));
  g_hash_table_insert (matcher->by_rule, (gpointer) rule, passes);
  return passes != NULL;
}

static void
add_note (FitFindingList *self, FitTerminal *terminal, const FitNote *note)
{
  Run *last = self->runs->len > 0 ? &g_array_index (self->runs, Run, self->runs->len - 1) : NULL;
  const Run run = { terminal, note, 1, self->n_items++ };

  self->n_fixable += note->fix != FIT_FIX_NONE;
  if (last != NULL && last->terminal == terminal && last->notes + last->n_notes == note)
    last->n_notes++;
  else
    g_array_append_val (self->runs, run);
}

static void
add_severity (FitFindingList *self, Matcher *matcher, FitSeverity severity)
{
  const GPtrArray *terminals =
      fit_document_get_terminals (fit_checker_get_document (self->checker));

  for (guint t = 0; t < terminals->len; t++)
    {
      const FitStanding *standing = fit_checker_get_standing (self->checker, terminals->pdata[t]);
      guint found;

      if (standing == NULL || standing->tally.counts[severity] == 0)
        continue;
      found = find_words_in_terminal (matcher, terminals->pdata[t]);
      for (const FitNote *note = standing->notes; note < standing->notes + standing->n_notes;
           note++)
        if (note->severity == severity && passes_rule (self, matcher, note->rule) &&
            (found | find_words (matcher, note->field_label) | find_words (matcher, note->message) |
             find_words (matcher, note->rule)) == matcher->all)
          add_note (self, terminals->pdata[t], note);
    }
}

static int
compare_labels (gconstpointer a, gconstpointer b)
{
  return g_utf8_collate (fit_rule_get_label (*(const char *const *) a),
                         fit_rule_get_label (*(const char *const *) b));
}

static void
collect (FitFindingList *self)
{
  g_autofree char *folded = fit_text_fold (self->query);
  g_auto (GStrv) words = g_strsplit (folded, " ", MAX_WORDS);
  g_autoptr (GHashTable) by_text = g_hash_table_new (NULL, NULL);
  g_autoptr (GHashTable) by_rule = g_hash_table_new (NULL, NULL);
  Matcher matcher = { words, by_text, by_rule, (1U << g_strv_length (words)) - 1 };

  if (self->rule != NULL)
    g_ptr_array_add (self->rules, (gpointer) self->rule);
  for (int severity = 0; severity < FIT_N_SEVERITIES; severity++)
    if (self->severities & 1U << severity)
      add_severity (self, &matcher, severity);
  g_ptr_array_sort (self->rules, compare_labels);
}

static gboolean
same_run (const GArray *a, guint i, const GArray *b, guint j)
{
  const Run *first = &g_array_index (a, Run, i);
  const Run *second = &g_array_index (b, Run, j);

  return first->terminal == second->terminal && first->notes == second->notes &&
         first->n_notes == second->n_notes;
}

/* Announces only the stretch that differs, so that a view keeps its place. */
static void
refresh (FitFindingList *self)
{
  g_autoptr (GArray) old = self->runs;
  guint n_old = self->n_items;
  guint head = 0, tail = 0, n_before = 0, n_after = 0;
  guint shorter;

  self->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  self->n_items = self->n_fixable = 0;
  g_ptr_array_set_size (self->rules, 0);
  if (self->is_shown)
    collect (self);

  shorter = MIN (old->len, self->runs->len);
  for (; head < shorter && same_run (old, head, self->runs, head); head++)
    n_before += g_array_index (old, Run, head).n_notes;
  for (; head + tail < shorter &&
         same_run (old, old->len - 1 - tail, self->runs, self->runs->len - 1 - tail);
       tail++)
    n_after += g_array_index (old, Run, old->len - 1 - tail).n_notes;
  if (n_before + n_after < MAX (n_old, self->n_items))
    g_list_model_items_changed (G_LIST_MODEL (self), n_before, n_old - n_before - n_after,
                                self->n_items - n_before - n_after);
  g_signal_emit (self, refreshed_signal, 0);
}

static void
fit_finding_list_finalize (GObject *object)
{
  FitFindingList *self = FIT_FINDING_LIST (object);

  g_object_unref (self->checker);
  g_ptr_array_unref (self->rules);
  g_array_unref (self->runs);
  g_free (self->query);
  G_OBJECT_CLASS (fit_finding_list_parent_class)->finalize (object);
}

static void
fit_finding_list_class_init (FitFindingListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = fit_finding_list_finalize;
  refreshed_signal = g_signal_new ("refreshed", FIT_TYPE_FINDING_LIST, G_SIGNAL_RUN_LAST, 0, NULL,
                                   NULL, NULL, G_TYPE_NONE, 0);
}

static void
fit_finding_list_init (FitFindingList *self)
{
  self->severities = FIT_ALL_BUT_HINTS;
  self->query = g_strdup ("");
  self->runs = g_array_new (FALSE, FALSE, sizeof (Run));
  self->rules = g_ptr_array_new ();
}

FitFindingList *
fit_finding_list_new (FitChecker *checker)
{
  FitFindingList *self = g_object_new (FIT_TYPE_FINDING_LIST, NULL);

  self->checker = g_object_ref (checker);
  g_signal_connect_object (checker, "changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (fit_checker_get_document (checker), "rooms-inferred",
                           G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  return self;
}

FitChecker *
fit_finding_list_get_checker (FitFindingList *self)
{
  return self->checker;
}

gboolean
fit_finding_list_is_shown (FitFindingList *self)
{
  return self->is_shown;
}

void
fit_finding_list_set_shown (FitFindingList *self, gboolean is_shown)
{
  self->is_shown = is_shown;
  refresh (self);
}

FitFindingFilter
fit_finding_list_get_filter (FitFindingList *self)
{
  return (FitFindingFilter){ self->severities, self->rule, self->query };
}

void
fit_finding_list_set_filter (FitFindingList *self, FitFindingFilter filter)
{
  char *query = fit_text_trim (filter.query);

  g_free (self->query);
  self->query = query;
  self->rule = g_intern_string (filter.rule);
  self->severities = filter.severities;
  refresh (self);
}

const GPtrArray *
fit_finding_list_get_rules (FitFindingList *self)
{
  return self->rules;
}

guint
fit_finding_list_count_fixable (FitFindingList *self)
{
  return self->n_fixable;
}

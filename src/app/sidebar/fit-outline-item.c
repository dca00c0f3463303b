#include "app/sidebar/fit-outline-item.h"

struct _FitOutlineItem
{
  GObject parent_instance;
  const char *heading;
  FitTerminal *terminal;
};

G_DEFINE_FINAL_TYPE (FitOutlineItem, fit_outline_item, G_TYPE_OBJECT)

static void
fit_outline_item_class_init (FitOutlineItemClass *klass)
{
}

static void
fit_outline_item_init (FitOutlineItem *self)
{
}

const char *
fit_outline_item_get_heading (FitOutlineItem *self)
{
  return self->heading;
}

FitTerminal *
fit_outline_item_get_terminal (FitOutlineItem *self)
{
  return self->terminal;
}

FitOutlineItem *
fit_outline_item_new (const char *heading, FitTerminal *terminal)
{
  FitOutlineItem *self = g_object_new (FIT_TYPE_OUTLINE_ITEM, NULL);

  self->heading = heading;
  self->terminal = terminal;
  return self;
}

// Sets a note from its blocks. They arrive as JSON strings, so nothing in them is ever read as markup.
#let note = json(bytes(sys.inputs.note))
#let (blue, red, grey) = (rgb("#1f3f8f"), rgb("#b3261e"), rgb("#555555"))

#set document(title: note.title + " – " + note.model, author: "Poteau", date: none)
// The last of these fonts comes with Typst. Any installed font fills in the letters that they lack.
#set text(font: ("Liberation Sans", "Arial", "Helvetica", "DejaVu Sans", "Libertinus Serif"), size: 8.5pt, lang: note.language)
#set par(leading: 0.5em, spacing: 0.8em)
#set page(
  paper: "a4",
  margin: (x: 16mm, top: 19mm, bottom: 17mm),
  header: text(7.5pt, grey)[#note.title #h(1fr) #text(red, weight: "bold", 10pt, note.stamp)],
  footer: text(7.5pt, grey)[#(note.reference, note.model, "Poteau").filter(part => part != "").join(" – ") #h(1fr) #context counter(page).display("1 / 1", both: true)],
)
#show heading.where(level: 1): set text(13pt, blue)
#show heading.where(level: 2): set text(10.5pt, blue)
#show heading.where(level: 2): set block(above: 1.6em)
#show heading.where(level: 3): set text(8.5pt)
#show heading.where(level: 3): set block(above: 1em, below: 0.5em)

#let grid-of(item) = {
  set text(7.5pt)
  let line = (bottom: 0.3pt + luma(190))
  let row(entry) = if entry.strong or entry.alert {
    entry.cells.map(cell => text(if entry.alert { red } else { black }, weight: if entry.strong { "bold" } else { "regular" }, cell))
  } else { entry.cells }
  let titles = item.headings.map(title => grid.cell(fill: rgb("#e9edf5"), strong(title)))
  // A table that is sure to fit on a page is kept whole, so that its total is not left alone on the next.
  let letters = item.rows.map(entry => entry.cells.map(str.len)).flatten().sum(default: 0)
  let long = item.rows.len() > 24 or (item.rows.len() > 14 and letters > 2000)
  block(spacing: 0.7em, breakable: long or item.rows.any(entry => entry.cells.any(cell => cell.len() > 400)), grid(
    columns: item.widths.map(width => calc.abs(width) * 1fr),
    align: item.widths.map(width => if width < 0 { right } else { left }),
    inset: (x: 3pt, y: 2.4pt),
    stroke: line,
    ..if titles.len() > 0 { (grid.header(..titles),) },
    ..item.rows.map(row).flatten(),
  ))
}

#let picture(svg, height) = image(bytes(svg), format: "svg", width: 100%, height: height, fit: "contain")

// A text `leads` where it introduces the table or the pictures that follow, and must stay on their page.
#let set-block(item, leads) = if item.kind == "Heading" {
  if item.new_page { pagebreak(weak: true) }
  heading(level: item.level, bookmarked: item.level < 3, item.text)
} else if item.kind == "Text" {
  if item.tone == "alert" {
    block(sticky: true, width: 100%, fill: rgb("#fdeeec"), stroke: (left: 2pt + red), inset: 5pt, item.text)
  } else if item.tone == "step" {
    block(sticky: true, above: 1em, below: 0.4em, text(8pt, blue, weight: "bold", item.text))
  } else {
    block(sticky: leads, if item.tone == "quiet" { text(7.5pt, grey, item.text) } else { item.text })
  }
} else if item.kind == "Bullets" {
  list(..item.items)
} else if item.kind == "Table" and item.beside != "" {
  block(breakable: false, grid(columns: (1fr, 56mm), gutter: 3mm, grid-of(item), picture(item.beside, 56mm)))
} else if item.kind == "Table" {
  grid-of(item)
} else if item.kind == "Lines" {
  block(spacing: 0.5em, text(7pt, if item.alert { red } else { black }, item.lines.join("\n")))
} else if item.kind == "Figures" {
  block(breakable: false, grid(
    columns: (1fr, 1fr),
    align: center + bottom,
    row-gutter: 2pt,
    ..item.drawings.enumerate().map(((x, svg)) => grid.cell(x: x, y: 0, picture(svg, 58mm))),
    ..item.captions.enumerate().map(((x, caption)) => grid.cell(x: x, y: 1, text(7.5pt, grey, caption))),
  ))
} else {
  block(breakable: false, table(
    columns: (2fr, 4fr, 2fr, 5fr),
    rows: (auto, 15mm),
    stroke: 0.4pt,
    ..item.headings.map(strong),
    ..item.roles.zip(item.names).map(((role, name)) => (role, name, "", "")).flatten(),
  ))
}

#let set-blocks(items) = for (n, item) in items.enumerate() {
  set-block(item, n + 1 < items.len() and items.at(n + 1).kind != "Heading" and items.at(n + 1).at("tone", default: "") != "step")
}

#v(12mm)
#text(19pt, blue, weight: "bold", note.title)

#text(12pt, note.model)
#v(4mm)
#set-blocks(note.opening)
#if note.contents != "" {
  outline(title: note.contents, depth: 2)
  pagebreak(weak: true)
}
#set-blocks(note.blocks)

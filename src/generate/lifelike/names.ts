import { listIn } from './Subject';

// Like all generated values, these end up in users' snapshots: no list may be changed or added to.

/** The names of one kind of thing, and the ways to make more of them, where # is the name. */
export interface Things {
  names: readonly string[];
  variants: readonly string[];
  /** Where # is the thing's name. */
  descriptions: readonly string[];
}

const PLAIN_DESCRIPTIONS = `
  Used by most of the team day to day. | Reviewed at the start of each quarter. | Set up for the spring launch and kept since.
  The usual choice for new accounts. | Covers the cases that come up most often. | Ask the operations team before you change this.
`;

function kind(names: string, variants: string, descriptions = PLAIN_DESCRIPTIONS): Things {
  return { names: listIn(names), variants: ['#', ...listIn(variants)], descriptions: listIn(descriptions) };
}

export const COMPANIES = kind(
  `Northgate Logistics | Brightwell Foods | Harbor & Pine | Kestrel Analytics | Oakline Furniture | Bluepeak Energy | Fernhill Health
  Copperfield Media | Larkspur Design | Stonebridge Capital | Redwood Outfitters | Silverlake Software | Meridian Travel | Alder Books
  Tidewater Marine | Foxglove Studio | Summit Cycles | Clearbrook Labs | Ironwood Builders | Maple Street Bakery | Lumen Optics
  Westfield Textiles | Juniper Legal | Crescent Audio | Greenway Farms | Atlas Robotics | Willow Home | Beacon Insurance
  Riverside Printing | Polaris Security`,
  '# Europe | # Canada | # Group | # Asia | # International | # Australia',
  `# serves customers in twelve countries. | # is a family business, now in its third generation. | # has a team of forty in two offices.
  # works mostly with small and growing businesses.`,
);

/** Each product, with its category. */
export const GOODS = listIn(`
  Ceramic Pour-Over Set, Kitchen | Merino Crew Sweater, Clothing | Walnut Desk Organizer, Office | Wireless Earbuds, Electronics
  Cast Iron Skillet, Kitchen | Canvas Weekend Bag, Bags | Linen Duvet Cover, Home | Trail Running Shoes, Sports
  Insulated Water Bottle, Outdoors | Mechanical Keyboard, Electronics | Brass Desk Lamp, Office | Leather Card Wallet, Accessories
  Wool Throw Blanket, Home | Stoneware Dinner Plates, Kitchen | Rain Shell Jacket, Clothing | Bamboo Cutting Board, Kitchen
  Bluetooth Speaker, Electronics | Cork Yoga Mat, Sports | Oxford Cotton Shirt, Clothing | Electric Kettle, Kitchen
  Dotted Notebook, Office | Commuter Backpack, Bags | Soy Wax Candle, Home | Polarized Sunglasses, Accessories
  Steel Chef Knife, Kitchen | Oak Bookshelf, Home | Travel Coffee Mug, Outdoors | Fleece Hoodie, Clothing | Glass Teapot, Kitchen
  Camping Lantern, Outdoors
`).map((row) => row.split(', ') as [name: string, category: string]);

const PRODUCTS = kind(
  GOODS.map(([name]) => name).join('|'),
  'Classic # | Premium # | Everyday # | Signature # | Essential # | Studio #',
  `Made to last, from materials that age well. | A customer favorite, now in new colors. | Simple to use and easy to care for.
  Designed for every day, with a two-year warranty. | Made in small batches and shipped in recycled packaging.`,
);

/** A row of a table of categories may hold any product, so its name must suit them all. */
export const SHOP_CATEGORIES = kind(
  `Everyday Essentials | New Arrivals | Bestsellers | Gifts | Staff Picks | Weekend | Classics | Limited Editions | Made to Last | Outlet
  Back in Stock | Under the Radar | Award Winners | Small Batch | Online Only | Modern Living | Good Value | Premium | Sustainable | Trending
  Seasonal | Customer Favorites | Last Chance | Local Makers | Starter Kits`,
  'Spring # | Summer # | Autumn # | Winter #',
  'Picked by our team, and updated every week. | The pieces that people come back for. | A good place to start if you are new here.',
);

const TAGS = kind(
  `Urgent | Design | Featured | Bug | Research | New | Marketing | Follow-up | Finance | Popular | Support | Documentation | Seasonal
  Internal | Mobile | Security | Ideas | Legal | Feedback | Performance | Onboarding | Billing | Quick win | Planning | Accessibility
  Partners | Analytics | Hiring | Training | Launch`,
  '# (team) | # (customer) | # (later) | # (review)',
);

const TASKS = kind(
  `Update the pricing page | Fix the login redirect | Write the release notes | Review the vendor contract | Plan the team offsite
  Add search to the dashboard | Prepare the quarterly report | Test the checkout flow | Draft the welcome email | Renew the domain
  Interview three customers | Clean up the image library | Set up error alerts | Translate the help center | Order new laptops
  Speed up the home page | Design the empty states | Archive old invoices | Update the privacy policy | Record a product demo
  Audit user permissions | Schedule the newsletter | Back up the database | Sketch the mobile menu | Reconcile travel expenses
  Improve the signup form | Book the photo shoot | Document the export format | Collect beta feedback | Refresh the brand colors`,
  '# for launch | # before Friday | # with the new team | # for the next release | # this quarter',
  `Two customers asked for this last week. | Keep it small, and ask for a review before it goes out. | The notes from the last meeting have the details.
  This blocks the next release, so it comes first. | Start from last year's version and update what has changed.`,
);

const ARTICLES = kind(
  `How We Cut Our Build Time in Half | A Field Guide to Remote Onboarding | What We Learned from Our First Year | The Case for Smaller Teams
  Five Habits of Calm Support Teams | Designing for Slow Connections | Why We Write Things Down | A Simple Way to Plan a Quarter
  Getting Started with Customer Interviews | The Hidden Cost of Meetings | How to Give Useful Feedback | Lessons from a Failed Launch
  Making Dashboards People Read | Our Approach to Pricing | Notes on Hiring a First Designer | When to Say No to a Feature
  A Checklist for Launch Day | How We Handle Outages | Writing Error Messages That Help | The Quiet Power of Defaults
  Building a Budget That Bends | What Makes a Good Roadmap | Moving to a Four-Day Week | Measuring What Matters
  A Short History of Our Logo | Keeping Documentation Alive | Running Better Retrospectives | From Side Project to Product
  Working Across Time Zones | Small Changes That Doubled Signups`,
  '#, Revisited | #, Part Two | #, One Year On | #, in Practice | #, in Brief',
  `What worked, what did not, and what we would do differently. | A practical guide, with examples from our own work.
  The short version of a lesson that took us a year. | Three ideas that you can try this week.`,
);

const PLACES = kind(
  `Central | Riverside | North | Harbor | Downtown | Airport | Westside | Old Town | South | Lakeside | Eastgate | Uptown | Hillcrest
  Parkview | Midtown | Station Road | Bayside | Market Square | Greenfield | Canal Street | Highland | Meadow Lane | Dockside
  Northgate | Southbank | Kingsway | Millbrook | Fairview | Brookside | Elm Park`,
  'New # | Upper # | Lower # | Outer #',
);

/** For a type that no other kind fits. The type's own name follows. */
export const QUALIFIERS = kind(
  `Standard | Premium | Basic | Regional | Seasonal | Express | Custom | Internal | Partner | Global | Starter | Annual | Monthly | Priority
  Extended | Local | Shared | Advanced | Retail | Wholesale | Online | Weekend | Trial | Legacy | Corporate | Essential | Flexible | Compact
  Domestic | Special`,
  'New # | Second # | Earlier # | Revised # | Alternate #',
);

/** Matched against the words of a type's name, or of a field's. The first row that fits decides. */
export const KINDS: readonly (readonly [RegExp, Things])[] = [
  [
    /\b(brand|manufacturer|maker)s?$/,
    kind(
      'Oakline | Kestrel | Fernhill | Harbor & Pine | Larkspur | Northgate | Willow | Ironwood | Lumen | Tidewater | Foxglove | Copperfield | Alder | Redwood | Meridian',
      '# Studio | # Goods | # Supply | # Works | # Originals',
    ),
  ],
  [
    /\bproduct (tag|label)s?$/,
    kind(
      'New | Bestseller | Gift idea | Sale | Staff pick | Limited | Eco-friendly | Popular | Exclusive | Top rated',
      '# this week | # this season | # online | # in store | # for members',
    ),
  ],
  [
    /\bproduct (colou?r)s?$/,
    kind('Navy | Olive | Sand | Charcoal | White | Rust | Teal | Plum | Cream | Slate', 'Light # | Deep #'),
  ],
  [
    /\bpayment methods?$/,
    kind(
      'Credit card | PayPal | Bank transfer | Debit card | Gift card',
      '# (business) | # (personal) | # (saved) | # (backup) | # (international)',
    ),
  ],
  [
    /\b(shipping|delivery) methods?$/,
    kind(
      'Standard Delivery | Express Delivery | Next-Day Delivery | Store Pickup | Courier',
      'International # | Weekend # | Tracked # | Evening # | Local # | Economy #',
    ),
  ],
  [
    /\b(compan(y|ie)|organi[sz]ation|org|business|vendor|supplier|merchant|publisher|employer|client|tenant|workspace|shop|account|billing entit(y|ie)|partner|carrier|seller)s?$/,
    COMPANIES,
  ],
  [
    /\b(product|(cart|basket|order|invoice|line|catalog|inventory) (item|line)|sku|good|listing|merchandise)s?$/,
    PRODUCTS,
  ],
  [
    /\b(variant|size)s?$/,
    kind(
      'Small | Medium | Large | Extra Large',
      '# / Navy | # / Olive | # / Sand | # / Black | # / White | # / Rust | # / Gray | # / Teal | # / Plum | # / Cream | # / Red | # / Sky | # / Moss | # / Coral | # / Slate | # / Gold | # / Mint | # / Rose | # / Brown | # / Indigo',
    ),
  ],
  [/\b(tag|label|keyword|topic)s?$/, TAGS],
  [/\b(task|todo|to do|issue|ticket|card|stor(y|ie)|subtask|pull request|merge request|reminder|chore)s?$/, TASKS],
  [/\b(post|article|blog|page|new|discussion|thread|episode|video|talk|document|note|lesson|draft)s?$/, ARTICLES],
  [
    /\b(categor(y|ie)|collection|genre|product type|section)s?$/,
    kind(
      `Home and Kitchen | Outdoors | Electronics | Clothing | Books | Office | Sports | Beauty | Travel | Garden | Toys | Furniture | Music
      Health | Food and Drink | Accessories | Shoes | Pets | Art | Lighting | Tools | Stationery | Bags | Bedding | Games | Photography
      Cycling | Jewelry | Crafts | Gifts`,
      'New in # | Best of # | # Essentials | # Sale',
      `Our favorites in #, picked by the team. | Everything in #, in one place. | New and well-loved pieces in #.`,
    ),
  ],
  [
    /\b(project|board|campaign|initiative|milestone|epic|roadmap|goal|deal|opportunit(y|ie))s?$/,
    kind(
      `Website Redesign | Mobile App | Spring Campaign | Customer Portal | Data Migration | Brand Refresh | Billing Upgrade | Help Center
      Office Move | Partner Program | Security Audit | Annual Report | Search Improvements | Onboarding Flow | Design System | Hiring Plan
      Holiday Catalog | Analytics Dashboard | Loyalty Program | Public API | Warehouse Automation | Sales Playbook | Community Forum
      Accessibility Review | Pricing Study | Product Launch | Support Chat | Email Templates | Market Research | Cloud Backup`,
      '# Phase Two | # Pilot | # Rollout | # Follow-up',
      `Everything that we need to plan, build and ship #. | The goal is to finish # by the end of the quarter. | # is run with design and support.`,
    ),
  ],
  [
    /\b(event|meeting|meetup|conference|webinar|workshop|appointment|session|booking)s?$/,
    kind(
      `Design Review | Product Meetup | Quarterly Planning | Customer Workshop | Team Lunch | Launch Party | Budget Meeting | Open House
      Photography Walk | Developer Day | Book Club | Sales Kickoff | Charity Run | Career Fair | Strategy Session | Demo Day | Jazz Night
      Board Meeting | Cooking Class | Town Hall | Film Screening | Partner Summit | Writing Workshop | Farmers Market | Research Readout
      Wine Tasting | Hack Day | Safety Training | Awards Dinner | Community Picnic`,
      'Spring # | Summer # | Autumn # | Winter #',
      `Join us for #. Doors open half an hour before. | # is open to everyone, and there will be time for questions. | Bring a colleague to #.`,
    ),
  ],
  [
    /\b(team|department|group|squad|division)s?$/,
    kind(
      `Engineering | Design | Marketing | Sales | Support | Finance | Operations | Product | Legal | People | Research | Security | Data
      Growth | Platform | Content | Logistics | Purchasing | Quality | Partnerships | Mobile | Facilities | Training | Payments | Brand`,
      '# Europe | # Americas | # Asia | # Leads',
    ),
  ],
  [
    /\b(job|position|occupation|profession|vacanc(y|ie))s?$/,
    kind(
      `Product Manager | Software Engineer | Account Executive | Designer | Data Analyst | Support Specialist | Marketing Manager | Accountant
      Operations Manager | Recruiter | Copywriter | Sales Engineer | Researcher | Project Manager | Office Manager | Buyer | Editor
      Financial Analyst | Consultant | Architect | Legal Counsel | Trainer | Store Manager | Technical Writer | Planner`,
      'Senior # | Lead # | Associate # | Principal #',
    ),
  ],
  [
    /\broles?$/,
    kind(
      'Admin | Editor | Viewer | Manager | Member | Analyst | Reviewer | Guest',
      'Billing # | Support # | Content # | Sales # | Regional # | Project # | Team #',
    ),
  ],
  [
    /\b(status|statuse|state|stage|column)s?$/,
    kind(
      'Backlog | Planned | In Progress | In Review | Done | On Hold | Blocked | Ready',
      '# (design) | # (build) | # (sales) | # (support) | # (legal) | # (finance) | # (content)',
    ),
  ],
  [
    /\b(plan|tier|subscription|package)s?$/,
    kind(
      'Starter | Team | Business | Enterprise | Pro | Growth | Scale | Basic | Studio | Agency',
      '# Monthly | # Annual | # Plus | # Quarterly | # Trial | # Education | # Nonprofit | # Legacy',
    ),
  ],
  [
    /\b(coupon|discount|voucher|promotion|sale|offer)s?$/,
    kind(
      'Welcome | Spring | Summer | Holiday | Loyalty | Referral | Student | Birthday | Launch | Weekend'.replace(
        /\w+/g,
        '$& Offer',
      ),
      'Early # | Member # | Extended # | Online # | Partner # | Flash #',
    ),
  ],
  [
    /\b(recipe|dish|dishe|meal|menu item)s?$/,
    kind(
      `Tomato Soup | Mushroom Risotto | Lemon Chicken | Lentil Curry | Fish Tacos | Greek Salad | Banana Bread | Pad Thai | Shakshuka
      Apple Crumble | Vegetable Lasagna | Miso Ramen | Beef Stew | Pancakes | Falafel Wrap | Pumpkin Pie | Fried Rice | Minestrone
      Baked Salmon | Bean Chili | Focaccia | Potato Gratin | Carrot Cake | Pesto Pasta | Spinach Quiche`,
      'Easy # | Homemade # | Weeknight # | Classic #',
      `A simple # that is ready in under an hour. | Our take on #, good for a crowd. | # keeps well, so make extra.`,
    ),
  ],
  [
    /\b(book|novel|movie|film|album|song|track|show|artwork|game|playlist|podcast)s?$/,
    kind(
      `The Salt Road | Winter Harbor | A Map of Small Things | The Last Orchard | Paper Lanterns | North of Morning | The Glass Meadow
      Letters from the Coast | Slow Rivers | The Clockmaker of Alder Lane | Blue Hour | A House of Tides | The Long Field | Night Ferry
      Ten Quiet Summers | The Second Garden | Embers in June | The Far Shore | City of Sparrows | Borrowed Light | The Copper Key
      After the Rain | An Ordinary Comet | The Hill Station | Silver Birches`,
      'Return to # | Beyond # | # Revisited | Before #',
      `A quiet story about leaving home and finding it again. | Warm, funny and hard to put down. | Three generations, one summer and a secret.`,
    ),
  ],
  [
    /\b(course|tutorial|skill)s?$|^class(es)?$/,
    kind(
      'Statistics | Photography | Web Design | Public Speaking | Accounting | Spanish | Creative Writing | Data Analysis | Drawing | Negotiation | Project Management | Biology',
      'Introduction to # | Advanced # | Practical # | # for Teams | # in a Week | Foundations of #',
    ),
  ],
  [
    /\b(repo|repositor(y|ie))s?$/,
    kind(
      'web-app | design-system | api-server | docs | mobile-app | billing | search | infrastructure | cli | analytics | website | auth | notifications | data-pipeline | admin',
      '#-next | #-legacy | #-tools | #-examples | #-tests',
    ),
  ],
  [
    /\b(file|attachment|asset|upload|report)s?$/,
    kind(
      'Contract | Proposal | Budget | Roadmap | Brand Guide | Meeting Notes | Floor Plan | Price List | Handbook | Checklist | Survey Results | Timeline',
      '# Draft | # Final | # Summary | Signed # | Revised # | # Appendix',
    ),
  ],
  [
    /\btax(es| class| rate| category)?$/,
    kind(
      'Sales Tax | VAT | GST | State Tax | City Tax | Service Tax',
      'Reduced # | Standard # | Regional # | Import # | Digital # | Local #',
    ),
  ],
];

/** These are named for where they are, and then for what they are. */
export const SITES: readonly [RegExp, Things] = [
  /\b(warehouse|store|office|branch|location|venue|hotel|restaurant|clinic|school|room|site|zone|station)s?$/,
  PLACES,
];

export const REMARKS = listIn(`
  Looks good to me. Thanks for the quick turnaround! | Could we go over this together tomorrow? | This is exactly what I was looking for.
  I have added a few notes, but nothing major. | Do we know when this will be ready? | Great work. The new version is much clearer.
  I tried it this morning and it worked well. | Happy to help if you need another pair of eyes. | One question: does this cover last month too?
  Thanks for sharing. I have passed it on to my team. | Agreed. Let us keep it simple for now. | I had the same problem last week.
  That makes sense. I will update my part today. | Can you add an example? | Nice one. I learned something new. | Sorry for the delay. I am on it now.
  We should check with finance first. | I would like to see a follow-up on this. | All done on my side. | Good catch, thank you.
  Is there a shorter version that I can send on? | I think the second option is the better one. | This saved me a lot of time.
  Let me know if anything changes. | I will bring it up at the next meeting. | Much better than I expected. | Who is the best person to ask?
  I have shared it with the customer. | Let us revisit this next month. | Works for me.
`);

export const PARAGRAPHS = listIn(`
  We started with a simple question, and it took us longer to answer than we expected. The first attempt was too ambitious, so we cut it down to what could be done in a week.
  The biggest change was also the cheapest. We wrote down what we were doing and why, and shared it before the work began instead of after.
  Not everything went to plan. Two of our early assumptions were wrong, and we only found out by talking to the people who use the product every day.
  After three months the numbers were clear. Fewer things were in progress at once, and more of them were finished on time.
  If you want to try this yourself, start small. Pick one team, agree on what success looks like, and look at the results together after a month.
  There is still plenty that we have not worked out. We will keep sharing what we learn, and we would love to hear how others approach it.
  It helped to have one person own the decision. Everyone was heard, but nobody had to wait for a meeting to move forward.
`);

export const NOTES = listIn(`
  Prefers to be contacted by email. | Agreed by phone last week. | Please quote the reference in any reply. | Checked and confirmed.
  Follow up at the end of the month. | No changes since last time.
`);

export const COLOURS = listIn(
  '#2563eb | #16a34a | #d97706 | #dc2626 | #7c3aed | #0891b2 | #db2777 | #65a30d | #475569 | #ea580c',
);

export const BIOS = listIn(`
  Builds things by day and bakes bread at weekends. | Ten years in the field, and still curious. | Likes clear writing, long walks and strong coffee.
  Helps teams do their best work. | Reader, runner and amateur photographer. | Always planning the next trip.
`);

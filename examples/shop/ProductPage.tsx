import { useQuery } from '@apollo/client/react';
import { PRODUCT_PAGE } from './operations';
import { Failure, Loading, Picture, Price, Stock } from './parts';

export function ProductPage({ id }: { id: string }) {
  const { data, error } = useQuery(PRODUCT_PAGE, { variables: { id } });

  if (error) return <Failure error={error} />;
  if (!data) return <Loading what="the product" />;
  if (!data.product) return <p className="empty">There is no such product.</p>;
  const { name, description, price, stock, reviews } = data.product;

  return (
    <article className="card product">
      <Picture name={name} />
      <div>
        <h2>{name}</h2>
        <p>{description}</p>
        <div className="row">
          <Price cents={price} />
          <Stock count={stock} />
        </div>
        <h3>Reviews</h3>
        {/* The reviews are deferred, so they may come after the rest. */}
        {!reviews && <Loading what="reviews" />}
        <ul>
          {reviews?.map((review) => (
            <li key={review.id} className="review">
              <span className="stars" role="img" aria-label={`${review.stars} stars`}>
                {'★'.repeat(review.stars)}
              </span>
              <span>{review.text}</span>
            </li>
          ))}
        </ul>
      </div>
    </article>
  );
}
